type Test<T> = (one: T, at: number) => boolean | undefined;

export function takeWhile<T>(list: T[], holds: Test<T>): T[] {
  const end = list.findIndex((one, at) => !holds(one, at));
  return end < 0 ? list : list.slice(0, end);
}

export function dropWhile<T>(list: T[], holds: Test<T>): T[] {
  return list.slice(takeWhile(list, holds).length);
}

export function takeLastWhile<T>(list: T[], holds: Test<T>): T[] {
  return list.slice(list.findLastIndex((one, at) => !holds(one, at)) + 1);
}

export function dropLastWhile<T>(list: T[], holds: Test<T>): T[] {
  return list.slice(0, list.length - takeLastWhile(list, holds).length);
}
