export const platformPhrases = {
  whichInterfaces: "Which interfaces does your {make} {model} have?",
  whichVariant: "Which of these is your {make} {model}?",
  tooManyVariants:
    "Which of these is your {make} {model}? If it is not listed, add its year or variant to the model.",
  yearsFrom: "from {year}",
  yearsUntil: "until {year}",
};
