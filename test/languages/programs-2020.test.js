import { test } from "uvu";
import { testCases } from "../support/cases.js";

testCases("2020");
test.run();
