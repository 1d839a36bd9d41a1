/** Every channel between the preload and main. */
export const CHANNELS = {
  request: 'volbench:request',
  message: 'volbench:message',
  saveFile: 'volbench:save-file',
  choosePortfolio: 'volbench:choose-portfolio',
} as const;
