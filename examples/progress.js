// A nested search that reports how far it got, from its loop objects.
const shelves = [
  ["bolts", "nuts"],
  ["glue", "tape", "string"],
];

function locate(wanted) {
  for (const shelf of shelves) as aisle {
    for (const box of shelf) as boxes {
      if (box === wanted) break found with boxes.index;
    }
  } if break found as position {
    console.log(`${wanted}: shelf ${aisle.index}, box ${position}`);
  }
  console.log(`searched ${aisle.count} of ${shelves.length} shelves, in full: ${aisle.completed}`);
}

locate("nuts");
locate("paint");
