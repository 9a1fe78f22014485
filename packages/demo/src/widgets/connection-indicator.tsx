import { type UseConnectionStatus, useConnectionStatus } from "@aislewire/react";
import type { ReactNode } from "react";

const LABELS: Record<UseConnectionStatus["status"], string> = {
  idle: "Not connected",
  connecting: "Connecting",
  open: "Connected",
  reconnecting: "Reconnecting",
  offline: "Offline",
  error: "Disconnected",
  closed: "Closed",
};

export function ConnectionIndicator(): ReactNode {
  const connection = useConnectionStatus();
  return (
    <>
      <p className="connection" role="status" data-status={connection.status}>
        {LABELS[connection.status]}
      </p>
      {connection.status === "error" && (
        <button type="button" className="link" title={connection.error.message} onClick={connection.connect}>
          Reconnect
        </button>
      )}
    </>
  );
}
