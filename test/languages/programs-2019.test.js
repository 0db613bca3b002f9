import { test } from "uvu";
import { testCases } from "../support/cases.js";

testCases("2019");
test.run();
