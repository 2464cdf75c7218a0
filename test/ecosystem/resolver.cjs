// Sends the project's imports of packages to the install in nest-11/ or nest-12/. What that lacks is
// found further up, as usual: in this folder's install, then in the project's.
const path = require('node:path');

const install = path.join(__dirname, `nest-${process.env.NEST ?? 12}`);

module.exports = (request, options) => {
  const isOurs = !options.basedir.includes(`${path.sep}node_modules`);
  const basedir = isOurs && !request.startsWith('.') ? install : options.basedir;
  return options.defaultResolver(request, { ...options, basedir });
};
