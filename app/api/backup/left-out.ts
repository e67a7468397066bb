/** A restore that took everything has no answer. */
export const tellLeftOut = (left_out: string[]) => (left_out.length > 0 ? Response.json({ left_out }) : undefined);
