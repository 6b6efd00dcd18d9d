import { fromAlphabet, fromNames, type LetterModel, surpriseAt } from "./letter-models";

/** Code pages, the most used first, and the letters beyond ASCII of each language that is written in them. */
const latin: [encodings: string[], alphabets: string][] = [
  [["windows-1252", "macintosh"], "àâçéèêëîïôœùûü äöüßé áéíñóúü áàâãçéêíóôõú àèéìòù åäæéöø àçèéíïòóú"],
  [["windows-1250", "iso-8859-2"], "ąćęłńóśźż áäčďéěíľňóôřšťúůýž áéíóöőúüű čćđšž ăâîşţ"],
  [["windows-1254"], "âçğıöşü"],
  [["windows-1257"], "ąčęėįšūųž āčēģīķļņšūž"],
];

/** `common` is where the first code page keeps its everyday characters. */
const others: [encodings: [string, ...string[]], languages: string[], common?: [first: number, last: number]][] = [
  [
    ["windows-1251", "koi8-r", "ibm866"],
    ["ru", "uk", "bg"],
  ],
  [["windows-1253"], ["el"]],
  [["windows-1255"], ["he"]],
  [["windows-1256"], ["ar", "fa"]],
  [["windows-874"], ["th"]],
  [["gbk"], ["zh"], [0xb0a1, 0xd7f9]],
  [["big5"], ["zh-Hant"], [0xa440, 0xc67e]],
  [["shift_jis", "euc-jp"], ["ja"], [0x8140, 0x9872]],
  [["euc-kr"], ["ko"], [0xb0a1, 0xc8fe]],
];

const sampleBytes = 300;
/** Added to the surprise at any code page but Windows-1252, and again at one that is not its languages' first. */
const handicap = 3;

let candidates: ReturnType<typeof listCandidates> | undefined;

/**
 * The code page in which the bytes read most like a language that uses it. Detectors such as ICU's need whole
 * sentences, and an order may have a single name that is not ASCII.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  candidates ??= listCandidates();
  const scored = candidates.map(({ encoding, rarity, model }) => ({
    encoding,
    surprise: rarity * handicap + surpriseAt(decode(sample, encoding), model),
  }));
  return scored.reduce((best, next) => (next.surprise < best.surprise ? next : best)).encoding;
}

/** The words that are not ASCII, each once. Markup and English around them say nothing. */
function sampleOf(bytes: Uint8Array): Buffer {
  const words = Buffer.from(bytes)
    .toString("latin1")
    .matchAll(/[A-Za-z]?[\x80-\xff][\x40-\xff]*/g);
  const distinct = new Set(words.map(([word]) => word).take(1000));
  return Buffer.from(`${[...distinct].join(" ")} `.slice(0, sampleBytes), "latin1");
}

function listCandidates() {
  // English is written in Windows-1252 too, with names from all of its languages.
  const isWestern = (encodings: string[]) => encodings[0] === "windows-1252";
  const inEach = (encodings: string[], model: LetterModel) =>
    encodings.map((encoding, rank) => ({ encoding, model, rarity: Math.sign(rank) + (isWestern(encodings) ? 0 : 1) }));
  return [
    ...latin.flatMap(([encodings, alphabets]) =>
      alphabets
        .split(" ")
        .flatMap((alphabet) => inEach(encodings, fromAlphabet(alphabet, isWestern(encodings) ? alphabets : ""))),
    ),
    ...others.flatMap(([encodings, languages, common]) =>
      inEach(encodings, fromNames(languages, common && lettersIn(encodings[0], common))),
    ),
  ];
}

function lettersIn(encoding: string, [first, last]: [number, number]): string {
  const codes = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const pairs = codes.filter((code) => code % 256 >= first % 256).flatMap((code) => [code >> 8, code % 256]);
  return decode(Uint8Array.from(pairs), encoding).replace(/\P{Lo}/gu, "");
}

/** As a stream, so that a sample may end in the middle of a character. */
function decode(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}
