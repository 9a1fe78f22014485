export const discoveryPhrases = {};
