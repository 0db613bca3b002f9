import { test } from "uvu";
import { testCases } from "../support/cases.js";

testCases("functions");
test.run();
