/** Requests to try, in order, against the app at `url`. */
export function tour(url: string): string {
  const post = `curl ${url}/users -H 'content-type: application/json' -d`;
  const signUp = `${post} '{"username":"mira","email":"Mira@example.com","password":"plum-orchard","age":"34","address":{"country":"ca"}}'`;

  return `
# Sign up. Sent again, it is a 409, made by a mapper from the database's error.
${signUp}

# A bad request: one reply lists every issue.
${post} '{"username":"M","email":"mira","age":7,"address":{"country":"xx"},"admin":true}'

# The same in German.
${post} '{"username":"M","email":"mira","age":7}' -H 'accept-language: de'

# Search, with nested filters.
curl -g '${url}/users?filter[country]=ca,us&filter[age][min]=30&size=5'

# Look up a user; then one who does not exist, as problem+json and as text.
curl ${url}/users/1
curl ${url}/users/99 -H 'accept: application/problem+json'
curl ${url}/users/99 -H 'accept: text/plain'

# Upload an avatar, and fetch it again. A file that is no image is refused, whatever its name.
curl -X PUT ${url}/users/1/avatar -F avatar=@docs/development-page.png
curl -I ${url}/users/1/avatar
curl -X PUT ${url}/users/1/avatar -F 'avatar=@README.md;filename=a.png;type=image/png'

# For the error page, open ${url}/users/99 in a browser.
# Swagger UI is at ${url}/docs and the catalogue of errors at ${url}/errors
`;
}
