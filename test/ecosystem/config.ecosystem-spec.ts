import 'reflect-metadata';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { Test } from '@nestjs/testing';
import { scheme } from 'nestjs-needs';

const Environment = scheme({ SHOP_PORT: 'int = 3000', SHOP_HOSTS: 'str[]' });
const validate = (env) => Environment.parse(env, { in: 'env' });

async function configFrom(env) {
  Object.assign(process.env, env);
  const imports = [await ConfigModule.forRoot({ validate, ignoreEnvFile: true })];
  return (await Test.createTestingModule({ imports }).compile()).get(ConfigService);
}

describe("a scheme as ConfigModule's validate", () => {
  it('gives converted settings', async () => {
    const config = await configFrom({ SHOP_PORT: '', SHOP_HOSTS: 'a,b' });
    expect([config.get('SHOP_PORT'), config.get('SHOP_HOSTS')]).toEqual([3000, ['a', 'b']]);
  });

  it('stops start-up on bad ones', () =>
    expect(configFrom({ SHOP_PORT: 'x', SHOP_HOSTS: '' })).rejects.toThrow(
      /SHOP_PORT.*SHOP_HOSTS/,
    ));
});
