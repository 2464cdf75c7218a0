/** Prints a Markdown table under a heading. Fractions get two decimals. */
export function printTable(title, columns, rows) {
  const cell = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? value.toFixed(2) : String(value);
  const lines = [columns, columns.map(() => '---'), ...rows];
  console.log(
    `\n## ${title}\n\n${lines.map((line) => `| ${line.map(cell).join(' | ')} |`).join('\n')}`,
  );
}
