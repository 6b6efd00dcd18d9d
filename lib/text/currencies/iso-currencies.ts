const englishNames = new Intl.DisplayNames("en", { type: "currency", fallback: "none" });

// From ISO 4217, not Intl: Intl gives the digits that shops print, and those change between releases.
const WITHOUT_MINOR_UNIT = new Set("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF".split(" "));
const WITH_THOUSANDTHS = new Set("BHD IQD JOD KWD LYD OMR TND".split(" "));

/** True for withdrawn codes too (DEM), since old documents and past rates use them. Upper case only. */
export function isIsoCurrency(code: string): boolean {
  return /^[A-Z]{3}$/.test(code) && code !== "XXX" && code !== "XTS" && englishNames.of(code) !== undefined;
}

export function minorUnits(code: string): number {
  if (WITHOUT_MINOR_UNIT.has(code)) return 0;
  return WITH_THOUSANDTHS.has(code) ? 3 : 2;
}

/** The English name, or the code itself where there is none. */
export function currencyName(code: string): string {
  return (isIsoCurrency(code) && englishNames.of(code)) || code;
}
