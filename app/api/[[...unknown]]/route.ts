/** Takes every path that no route has, for which Next would send its page. */
const notFound = () =>
  Response.json({ error: 'There is no such API route.' }, { status: 404, headers: { 'cache-control': 'no-store' } });

export {
  notFound as DELETE,
  notFound as GET,
  notFound as OPTIONS,
  notFound as PATCH,
  notFound as POST,
  notFound as PUT,
};
