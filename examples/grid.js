// Finds two free seats side by side. One named break leaves both loops.
function findPair(rows) {
  for (const [row, seats] of rows.entries()) {
    for (let seat = 0; seat < seats.length - 1; seat++) {
      if (seats[seat] === "." && seats[seat + 1] === ".") break found with seat;
    }
  } if break found as seat {
    return `row ${row + 1}, seats ${seat + 1} and ${seat + 2}`;
  } else {
    return "no two seats together";
  }
}

console.log(findPair(["x.xx.", "xx..x", "....."]));
console.log(findPair(["x.x.x", ".xxx."]));
