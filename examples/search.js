// Search results, with a "no results" case. A generator has no length to ask for beforehand.
const books = ["Dune", "Dune Messiah", "Emma", "Solaris"];

function* search(query) {
  for (const title of books) if (title.toLowerCase().includes(query)) yield title;
}

for (const query of ["dune", "ulysses"]) {
  console.log(`Results for "${query}":`);
  for (const title of search(query)) {
    console.log(`  ${title}`);
  } empty {
    console.log("  no results");
  }
}
