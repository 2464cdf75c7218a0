import { codes, onBothPaths, outcome } from '../both-paths.js';

const FORMATS = {
  email: [
    [
      "o'neil+shop@mail.example.org",
      'root@localhost',
      '"a b"@example.org',
      'a@[10.0.0.1]',
      'a@[IPv6:fe80::1]',
    ],
    [
      'a@b@example.org',
      'a..b@example.org',
      'a@-example.org',
      'a@example.org.',
      'a@example.org\n',
      'é@example.org',
      'a@[1.2.3]',
      `${'a'.repeat(250)}@b.org`,
    ],
  ],
  uuid: [
    ['0f8fad5b-d9cb-469f-a165-70867728950E'],
    [
      '0f8fad5bd9cb469fa16570867728950e',
      '{0f8fad5b-d9cb-469f-a165-70867728950e}',
      '0f8fad5bd-9cb-469f-a165-70867728950e',
      '0f8fad5b-d9cb-469f-a165-70867728950g',
      '0f8fad5b-d9cb-469f-a165-70867728950\u0130',
    ],
  ],
  uri: [
    [
      'https://u:p@example.org:8443/a%20b?c=d#e',
      'urn:isbn:0451450523',
      'file:///etc/hosts',
      'x://[::1]/',
    ],
    [
      '/relative',
      'https://example.org/a b',
      'https://example.org/%zz',
      'https://example.org:x/',
      'x://[zz]/',
      'a:b#c#d',
    ],
  ],
  url: [
    [
      'https://example.org',
      'HTTP://localhost:3000/a?b[]=c',
      'https://münchen.example/straße',
      `https://${'u'.repeat(300)}@${'a.'.repeat(126)}b.:8080/${'p'.repeat(300)}`,
    ],
    [
      'ftp://example.org',
      'javascript:alert(1)',
      'https:example.org',
      'https:///a',
      ' https://example.org',
      'https://exa\tmple.org',
      'https://a\\@b.org',
      'https://example.org:99999',
      'https://user@',
      'https://:80',
      `https://${'a.'.repeat(126)}bc`,
    ],
  ],
  ipv4: [
    ['0.0.0.0', '198.51.100.255'],
    ['198.51.100.256', '198.051.100.1', '198.51.100'],
  ],
  ipv6: [
    ['::', '2001:DB8::8:800', '1:2:3:4:5:6:7::', '::ffff:198.51.100.1'],
    ['1::2::3', '1:2:3:4:5:6:7:8::', '::1%lo', '198.51.100.1', ':::'],
  ],
  isodate: [
    ['2032-02-29', '0001-01-01'],
    ['2031-02-29', '2031-2-3', '2031-02-03T00:00:00Z', ' 2031-02-03'],
  ],
  isodatetime: [
    ['2031-02-03T04:05:06Z', '2031-02-03t04:05:06.789+05:30', '2016-12-31T18:59:60-05:00'],
    ['2031-02-03T04:05:06', '2031-02-03 04:05:06Z', '2031-02-30T04:05:06Z', '2031-02-03T04:05:60Z'],
  ],
};

onBothPaths('formats', () => {
  describe.each(Object.entries(FORMATS))('%s', (type, [good, bad]) => {
    it.each(good!)('takes %p unchanged', (value) => {
      expect(outcome(type, value)).toEqual({ value });
    });

    it.each([...bad!, '', 7, [good![0]]].map((value) => [value]))('refuses %p', (value) => {
      expect(codes(type, value)).toEqual(['invalid-value']);
    });
  });
});
