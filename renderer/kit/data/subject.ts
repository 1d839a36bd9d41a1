import { createContext, useContext } from 'react';

/** What the tables and figures below are about, such as a series' name. The screen shows it once, in a heading. */
export const Subject = createContext('');

/** Names the subject in a title, for an exhibit that leaves the window. */
export function useFullTitle(): (title: string) => string {
  const subject = useContext(Subject);
  return (title) => (subject ? `${title}: ${subject}` : title);
}
