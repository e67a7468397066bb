/** Stands for a secret in listings. Sent back in a save, it keeps the stored value. */
export const SECRET_MASK = '********';
