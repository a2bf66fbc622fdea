import { findSeats } from "./seats";

const rows = ["x.xx.", "xx..x", "x...x"];
const input = document.querySelector("input")!;
const output = document.querySelector("output")!;

function update(): void {
  output.value = findSeats(rows, Math.max(1, input.valueAsNumber || 1));
}

input.addEventListener("input", update);
update();
