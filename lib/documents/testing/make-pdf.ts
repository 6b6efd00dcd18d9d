/** Text at a place, in points from the bottom left of an A4 page, or else PDF's own instructions. */
export type Mark = [x: number, y: number, text: string, size?: number] | string;

/** Entries to add to those dictionaries. */
type Extras = { trailer?: string; page?: string; catalog?: string; fonts?: string; objects?: string[] };

/** Of Helvetica's characters from the space to the tilde, in thousandths of the size. */
const widths =
  `278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 278
  278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 667 611 722 667 944 667
  667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500
  722 500 500 500 334 260 334 584`
    .split(/\s+/)
    .map(Number);

export function textWidth(text: string, size = 10): number {
  const letters = [...text.normalize("NFD").replace(/\p{M}/gu, "")];
  return (letters.reduce((sum, letter) => sum + (widths[letter.charCodeAt(0) - 32] ?? 556), 0) * size) / 1000;
}

function draw(mark: Mark): string {
  if (typeof mark === "string") return mark;
  const [x, y, text, size = 10] = mark;
  const escaped = text.replace(/[()\\]/g, "\\$&").replaceAll("€", "\x80");
  return `BT /F ${size} Tf ${x.toFixed(2)} ${y.toFixed(2)} Td (${escaped}) Tj ET`;
}

/** A small PDF in 10-point Helvetica, which has Latin-1 and €. Further `objects` are numbered on from the last page's. */
export function makePdf(pages: Mark[][], extras: Extras = {}): Buffer {
  const { trailer = "", page = "", catalog = "", fonts = "" } = extras;
  const font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>";
  const kids = pages.map((_, index) => `${3 + index * 2} 0 R`).join(" ");
  const objects = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    `<< /Type /Pages /Kids [${kids}] /Count ${pages.length} /MediaBox [0 0 595 842] /Resources << /Font << /F ${font} ${fonts} >> >> >>`,
    ...pages.flatMap((marks, index) => {
      const content = marks.map(draw).join("\n");
      return [
        `<< /Type /Page /Parent 2 0 R /Contents ${4 + index * 2} 0 R ${page} >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
    ...(extras.objects ?? []),
  ];

  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, "latin1");
}
