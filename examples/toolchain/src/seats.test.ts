import { expect, test } from "vitest";
import { findSeats } from "./seats";

test("finds the first seats that are side by side", () => {
  expect(findSeats(["x.x", "x.."], 2)).toBe("Row 2 (x..), from seat 2");
});

test("says how many rows were full", () => {
  expect(findSeats(["x.x", "xx."], 2)).toBe("No room for 2 in 2 rows");
});

test("knows a hall without rows", () => {
  expect(findSeats([], 2)).toBe("The hall is closed");
});
