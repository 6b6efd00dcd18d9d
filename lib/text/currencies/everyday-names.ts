// What people write and Intl does not list. Each value is a list, split at commas.

/** Other words for a unit in Intl's English names. A plural in -s is added to each. */
export const UNIT_SYNONYMS: Record<string, string> = {
  bolivar: "bolivares",
  colon: "colones",
  dollar: "buck",
  hryvnia: "hryvna,grivna",
  koruna: "crown,korun,koruny",
  krona: "crown,kronor,kronur,krone,kroner",
  krone: "crown,kroner,krona",
  leu: "lei",
  lev: "leva",
  lira: "lire",
  pound: "pound sterling,pounds sterling",
  quetzal: "quetzales",
  real: "reais",
  rial: "riyal",
  riyal: "rial",
  ruble: "rouble",
  shekel: "sheqel,new shekel",
  sol: "soles",
  yuan: "renminbi,yuan renminbi,rmb",
  zloty: "złoty,złotych,zlotych,zloties",
};

/** What a shared name or symbol means when nothing says otherwise. One that is not here has to be asked about. */
export const USUAL_MEANING: Record<string, string> = {
  USD: "$,dollar,buck",
  GBP: "£,pound,pound sterling,pounds sterling",
  JPY: "¥",
  INR: "rupee,rs,rs.",
  CHF: "franc,fr.",
  RUB: "ruble,rouble,р.",
  KRW: "won,₩",
  AED: "dirham",
  SAR: "riyal",
  RON: "leu,lei",
  CZK: "koruna",
  CAD: "c$",
  SGD: "s$",
  ZAR: "r",
};

/** Other words for whose currency it is. */
export const ISSUER_SYNONYMS: Record<string, string> = {
  AED: "uae,emirati,emirates,dubai",
  ARS: "argentinian,argentinean",
  AUD: "aussie,aus,au,oz",
  CAD: "can,cdn,ca",
  CZK: "czech republic",
  EUR: "european",
  GBP: "uk,u.k.,gb,english,britain,great britain,great british,england,scotland,scottish,wales",
  HKD: "hk,hongkong",
  ILS: "israeli,new israeli",
  KRW: "korean,korea",
  LAK: "lao",
  MMK: "burmese",
  MXN: "mex",
  NPR: "nepali",
  NZD: "nz,kiwi",
  PHP: "filipino,phillipine,philipine",
  SAR: "saudi arabian",
  SGD: "sg,sing,singaporean",
  TRY: "turkey",
  TWD: "taiwanese",
  USD: "u.s.,u.s,usa,american,america",
};

export const NICKNAMES: Record<string, string> = {
  CAD: "loonie,loonies,cdn",
  GBP: "quid,sterling,british sterling",
  ILS: "nis",
  RUB: "рубль,рубля,рублей",
  THB: "บาท",
  TWD: "ntd",
  UAH: "гривня,гривні,гривень",
  USD: "greenback,greenbacks",
};

/** Local signs and abbreviations. Beside a number they are safe in any case of letters. */
export const LOCAL_SYMBOLS: Record<string, string> = {
  AED: "dhs,درهم",
  BBD: "bds$",
  BDT: "tk",
  BGN: "лв,лв.",
  CAD: "c$,can$,cdn$",
  CHF: "fr.,sfr,sfr.",
  CNY: "元",
  CZK: "kč",
  DKK: "kr,kr.,dkr",
  DOP: "rd$",
  GBP: "₤",
  GHS: "₵",
  IDR: "rp,rp.",
  INR: "rs,rs.",
  JMD: "j$",
  JPY: "円",
  KES: "ksh,kshs",
  KRW: "원",
  MXN: "mex$",
  MYR: "rm",
  NAD: "n$",
  NOK: "kr,kr.,nkr",
  PEN: "s/,s/.",
  PKR: "rs,rs.,₨",
  PLN: "zł,zl",
  RUB: "руб,руб.,р.",
  SEK: "kr,kr.,skr",
  SGD: "s$",
  TRY: "tl",
  UAH: "грн,грн.",
  USD: "us $,u$s",
  VND: "đ,vnđ",
  XCD: "ec$",
};

/** Names that are also ordinary words or people's names. */
export const HOMOGRAPHS = new Set(
  `pound won real rand sol soles crown buck sterling mark dram kip dong colon leone som lek lari tala kina pula dobra lev
  leva lei leu lire florin cordoba balboa guarani bolivar boliviano quetzal loti nis cdn`.split(/\s+/),
);

/** Codes that are ordinary words in lower case. */
export const WORD_CODES = new Set("TRY MAD COP RUB RON PHP SAR YER ERN ANG CVE NAD DOP".split(" "));

/** Codes that a receipt prints in capitals beside a price with another meaning: "BLUE PEN 1.20", "SVC 4.50". */
export const NOUN_CODES = new Set("ALL AMD BAM BOB BSD BTN CUP GEL KGS MOP PEN SOS STN SVC TOP".split(" "));

/** Withdrawn, but still met in old documents. */
export const EURO_PREDECESSORS = "ATS BEF CYP DEM EEK ESP FIM FRF GRD IEP ITL LTL LVL NLG PTE SKK".split(" ");
