/** The folders of the published packages. */
export const PUBLISHED = ["protocol", "client", "react", "server", "mock"];
