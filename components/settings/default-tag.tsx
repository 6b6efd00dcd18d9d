export function DefaultTag() {
  return <span className="ml-1 rounded-sm border px-1.5 py-px font-normal text-muted-foreground text-xs">Default</span>;
}
