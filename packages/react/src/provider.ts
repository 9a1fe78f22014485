import type { AislewireClient } from "@aislewire/client";
import { createContext, createElement, type ReactElement, type ReactNode, useContext } from "react";

const ClientContext = createContext<AislewireClient | null>(null);

export interface AislewireProviderProps {
  /** Make it once, outside render. The provider never closes it. */
  client: AislewireClient;
  children?: ReactNode;
}

/** Gives every hook below it one client, and so one socket. */
export function AislewireProvider({ client, children }: AislewireProviderProps): ReactElement {
  return createElement(ClientContext.Provider, { value: client }, children);
}

/** The provider's client. */
export function useAislewire(): AislewireClient {
  const client = useContext(ClientContext);
  if (!client) throw new Error("Aislewire hooks need an <AislewireProvider client={…}> above them");
  return client;
}
