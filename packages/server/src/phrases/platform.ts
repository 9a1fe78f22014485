export const platformPhrases = {};
