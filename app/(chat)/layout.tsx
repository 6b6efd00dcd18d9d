import type { ReactNode } from "react";
import { Chat } from "@/components/chat/chat";

/** The chat lives in the layout, so that the first message can give it an address without remounting it. */
export default function ChatLayout({ children }: { children: ReactNode }) {
  return (
    <>
      <Chat />
      {children}
    </>
  );
}
