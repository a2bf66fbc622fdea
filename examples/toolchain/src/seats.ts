/** Each row is a string with "." for a free seat. */
export function findSeats(rows: string[], partySize: number): string {
  for (const row of rows) as hall {
    const seat = row.indexOf(".".repeat(partySize));
    if (seat >= 0) break found with seat + 1;
  } if break found as first {
    return `Row ${hall.index + 1} (${row}), from seat ${first}`;
  } empty {
    return "The hall is closed";
  } else {
    return `No room for ${partySize} in ${hall.count} rows`;
  }
}
