// A click or a key is meant for what the person saw when they began it. The page changes faster than that: the second
// half of a double click would approve the next card, stop the turn that it sent, or revoke the next permission.
// This guards every control of every page, so that none has to remember to.

/** Longer than a double click, and shorter than it takes to read anything. */
const guardMs = 600;

const controls = "button, a[href], [role=menuitem], input[type=checkbox]";

/** How far the second press of a pair can land from the first. */
const driftPx = { mouse: 3, touch: 16 };

/** Guards the document until the function that it gives is called. */
export function guardInput(): () => void {
  const ending = new AbortController();
  guardClicks(ending.signal);
  guardEnter(ending.signal);
  return () => ending.abort();
}

type Pointer = { x: number; y: number; drift: number };

/** A control that appears or moves under the pointer, or where a finger last tapped, takes no click for a moment. */
function guardClicks(signal: AbortSignal): void {
  const options = { capture: true, passive: true, signal };
  let pointer: Pointer | undefined;
  let underPointer = new Set<Element>();
  let nextLook: number | undefined;

  function guard(control: Element): void {
    // Assistive technology and test drivers wait for the first. The second has a style that lets the pointer through.
    control.setAttribute("aria-disabled", "true");
    control.setAttribute("data-guarded", "");
    setTimeout(() => {
      control.removeAttribute("aria-disabled");
      control.removeAttribute("data-guarded");
      underPointer.add(control);
    }, guardMs);
  }

  function look(): void {
    if (nextLook !== undefined) cancelAnimationFrame(nextLook);
    nextLook = undefined;
    const before = underPointer;
    underPointer = controlsAt(pointer);
    for (const control of underPointer)
      if (!before.has(control) && !control.hasAttribute("aria-disabled")) guard(control);
  }

  function lookSoon(): void {
    if (pointer) nextLook ??= requestAnimationFrame(look);
  }

  /** A control that the person moves onto needs no guard. One that came under the pointer is guarded first. */
  function follow({ clientX: x, clientY: y, pointerType }: PointerEvent): void {
    look();
    pointer = { x, y, drift: pointerType === "mouse" ? driftPx.mouse : driftPx.touch };
    underPointer = controlsAt(pointer);
  }

  /** A press can already be on its way to a control when that is guarded. A key's click has no `detail`. */
  function refuse(event: MouseEvent): void {
    const isByKey = event.type === "click" && event.detail === 0;
    if (!isByKey && event.target instanceof Element && event.target.closest("[data-guarded]")) swallow(event);
  }

  const changes = new MutationObserver(lookSoon);
  changes.observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["class", "style", "open", "hidden", "disabled"],
  });
  signal.addEventListener("abort", () => changes.disconnect());
  // Images that load and animations that end move things without changing the document.
  for (const type of ["scroll", "load", "animationend"]) document.addEventListener(type, lookSoon, options);
  for (const type of ["pointermove", "pointerdown"] as const) addEventListener(type, follow, options);
  for (const type of ["pointerdown", "click"] as const) addEventListener(type, refuse, { capture: true, signal });
}

function controlsAt(pointer: Pointer | undefined): Set<Element> {
  if (!pointer) return new Set();
  const { x, y, drift } = pointer;
  const corners = [-drift, drift].flatMap((dx) =>
    [-drift, drift].map((dy) => document.elementFromPoint(x + dx, y + dy)),
  );
  return new Set([document.elementFromPoint(x, y), ...corners].flatMap((hit) => hit?.closest(controls) ?? []));
}

/** An Enter that is held or doubled does not act again on whatever the first one moved the focus to. */
function guardEnter(signal: AbortSignal): void {
  let last: { target: EventTarget | null; withModifier: boolean; at: number } | undefined;
  const forget = () => (last = undefined);

  function onKeyDown(event: KeyboardEvent) {
    if (["Control", "Meta"].includes(event.key)) return;
    if (event.key !== "Enter") return void forget();
    const press = { target: event.target, withModifier: event.ctrlKey || event.metaKey, at: event.timeStamp };
    if (last && last.target !== press.target) {
      // The page never moves the focus to a button that decides anything, so a new press on one is meant.
      const isOnButton = press.target instanceof Element && press.target.matches(controls);
      const isDoubled = press.at - last.at < guardMs && press.withModifier === last.withModifier && !isOnButton;
      if (event.repeat || isDoubled) return swallow(event);
    }
    last = press;
  }

  addEventListener("keydown", onKeyDown, { capture: true, signal });
  for (const type of ["input", "pointerdown"]) addEventListener(type, forget, { capture: true, signal });
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
