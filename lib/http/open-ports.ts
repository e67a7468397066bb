/** The ports on which this process listens now. The listeners keep it up to date. */
export const openPorts = new Set<number>();
