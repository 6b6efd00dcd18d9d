import { expect, test } from "vitest";
import { revealHidden } from "./reveal-hidden";

test("characters that hide or reorder text are spelled out", () => {
  expect(revealHidden("a\u202etxt.exe\u2060\r\u{e0041}")).toBe("a\\u{202e}txt.exe\\u{2060}\\u{d}\\u{e0041}");
});

test("ordinary text is left alone", () => {
  const text = "ข้าว\t急須\n👩\u200d💻";
  expect(revealHidden(text)).toBe(text);
});
