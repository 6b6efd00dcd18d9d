import { expect, test } from "vitest";
import { dateOrderOf, findDates } from "./dates";

test.each([
  ["on the 3rd of March, 2031", "2031-03-03"],
  ["Invoice 12 June 2031", "2031-06-12"],
  ["am 7. Mai 31", "2031-05-07"],
  ["le 1er août 2031", "2031-08-01"],
  ["14 października 2031 r.", "2031-10-14"],
  ["2031. március 4.", "2031-03-04"],
  ["２０３１年３月４日", "2031-03-04"],
  ["令和13年3月4日", "2031-03-04"],
  ["4 มีนาคม 2574", "2031-03-04"],
  ["วันที่ 24/03/74", "2031-03-24"],
  ["04.03.2031", "2031-03-04"],
  ["03.24.2031", "2031-03-24"],
])("%s is %s", (text, date) => {
  expect(findDates(text).map(({ readings }) => readings)).toEqual([[date]]);
});

test.each(["31/02/2031", "version 1.20.300", "Tea set\t12"])("%j is no date", (text) => {
  expect(findDates(text)).toEqual([]);
});

test.each([
  ["01/02/2031 and 13/02/2031", "en", "day first"],
  ["01/02/2031 and 02/13/2031", "fr", "month first"],
  ["01/02/2031", "fr", "day first"],
  ["01/02/2031", "en", undefined],
  ["13/02/2031 and 02/13/2031", "fr", undefined],
])("in %s (%s) the order is %s", (text, language, order) => {
  expect(dateOrderOf(findDates(text), language)).toBe(order);
});
