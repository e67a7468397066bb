/** The interface is written in English only, so no other `server.language` may be claimed for it. */
export const isEnglish = (language: string) => /^en([-_][a-z\d]{2,8})*$/i.test(language);

export const pageLanguage = (language: string) => (isEnglish(language) ? language.replaceAll('_', '-') : 'en');
