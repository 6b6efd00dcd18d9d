import { lstatSync, realpathSync, statSync } from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { matchesName } from "../config/toolkit-options";
import { type Finding, fold } from "./spelling";

// No file system takes a longer path, and each step may cost a look at the disk.
const longestPath = 4096;

/** Whether two texts name one file. It cannot be known which arguments are paths, so any text may be asked about. */
export function comparePaths(givenText: string, namedText: string): Finding {
  const [given, named] = [toPath(givenText), toPath(namedText)];
  const mayBeIt = { doubt: `may lead to ${JSON.stringify(namedText)}` };
  if (!isAbsolute(named)) return endAlike(stepsOf(given), stepsOf(named)) && mayBeIt;
  if (!isAbsolute(given)) return { doubt: "is not an absolute path" };
  if (given.length > longestPath) return { doubt: "is too long for a path" };

  const [givenPlaces, namedPlaces] = [placesOf(given), placesOf(named)];
  if (!givenPlaces || !namedPlaces) return mayBeIt;
  if (givenPlaces.some((place) => namedPlaces.includes(place))) return true;

  // Some tools expand variables and patterns, and some file systems ignore case.
  const loosely = (path: string) => stepsOf(path).join("/");
  const isAlike = (place: string) => namedPlaces.some((other) => matchesName(loosely(other), loosely(place)));
  return (/[*?$]/.test(given) || givenPlaces.some(isAlike)) && mayBeIt;
}

function toPath(text: string): string {
  const url = /^file:/i.test(text) ? URL.parse(text) : null;
  return url ? decodePercents(url.pathname) : text;
}

function isAbsolute(path: string): boolean {
  return /^([/\\]|[A-Za-z]:[/\\])/.test(path);
}

/** The steps that are sure to end the path, wherever it starts, as the most lenient file system would read them. */
function stepsOf(path: string): string[] {
  const steps = posix.normalize(decodePercents(path).replaceAll("\\", "/")).split("/");
  return steps.map((step) => withoutFinalDots(fold(step))).filter((step) => step !== "" && step !== "~");
}

/** Windows ignores them. */
function withoutFinalDots(step: string): string {
  let end = step.length;
  while (step[end - 1] === ".") end--;
  return step.slice(0, end);
}

function endAlike(one: string[], other: string[]): boolean {
  const shared = Math.min(one.length, other.length);
  return shared > 0 && one.slice(-shared).join("/") === other.slice(-shared).join("/");
}

/**
 * Where an absolute path may lead: as written, and through this machine's links. Tools differ on whether they resolve
 * `..` before or after a link, so both are tried. Undefined if a link cannot be followed.
 */
function placesOf(path: string): string[] | undefined {
  const written = posix.normalize(`${path}/.`);
  // On Windows a look at \\host\share would connect to that host.
  const isOnNetwork = process.platform === "win32" && /^[/\\]{2}/.test(path);
  try {
    const linked = isOnNetwork ? [] : [written, written.normalize("NFC"), path].flatMap(followLinks);
    return [written, ...linked].map((place) => place.normalize("NFC"));
  } catch {
    return undefined;
  }
}

/** The real path and, if the file exists, its identity, which its hard links share. Throws at a broken link. */
function followLinks(path: string): string[] {
  let existing = path;
  while (!exists(existing) && dirname(existing) !== existing) existing = dirname(existing);
  if (!exists(existing)) return [];
  const real = realpathSync.native(/* turbopackIgnore: true */ existing);
  if (existing !== path) return [join(/* turbopackIgnore: true */ real, relative(existing, path))];
  const { dev, ino } = statSync(/* turbopackIgnore: true */ real, { bigint: true });
  return ino ? [real, `file ${dev}:${ino}`] : [real];
}

function exists(path: string): boolean {
  try {
    return lstatSync(/* turbopackIgnore: true */ path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    // It is below a file, or in a folder that this process may not read.
    return false;
  }
}
