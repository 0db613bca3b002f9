import { test } from "uvu";
import { testCases } from "../support/cases.js";

testCases("non");
test.run();
