/** https://www.rfc-editor.org/rfc/rfc9110#section-5.6.2 */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** https://www.rfc-editor.org/rfc/rfc9110#section-5.5 */
export const NOT_IN_VALUE = /[^\t\x20-\x7e\x80-\xff]/;
