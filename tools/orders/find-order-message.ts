const asks = /\b(extract|parse|json|structure|again|retry|redo|above|previous|yes|ok|okay|go ahead|do it)\b/i;
// A figure that is not part of an id such as A-1029, a list, or something introduced by a colon.
const holdsData = /(?<![\w#-])\d|\n|:\s*\S/;

/** The newest message that is more than a request such as "extract that order". */
export function findOrderMessage(newestFirst: string[]): string | undefined {
  return newestFirst.find((message) => !isOnlyRequest(message.trim())) ?? newestFirst[0];
}

function isOnlyRequest(message: string): boolean {
  return message.length <= 100 && asks.test(message) && !holdsData.test(message);
}
