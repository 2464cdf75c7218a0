/** The calls below the function that makes the error: more than the 10 frames that Node keeps. */
export const STACK_DEPTH = 12;

const cause = new Error('The row is gone');
const core = () => import('nestjs-needs/core');

/** Each `load` gives a function that makes the error for an id. */
export const KINDS = {
  'A native Error': {
    load: () => (id) => new Error(`No user ${id}`),
  },
  'A bare class that extends Error': {
    load() {
      class UserNotFound extends Error {}
      return (id) => new UserNotFound(`No user ${id}`);
    },
  },
  'Two bare classes, one with a constructor': {
    load() {
      class AppError extends Error {
        constructor(message, props) {
          super(message);
          this.props = props;
        }
      }
      class UserNotFound extends AppError {}
      return (id) => new UserNotFound(`No user ${id}`, { id });
    },
  },
  Http404Error: {
    async load() {
      const { Http404Error } = await core();
      return (id) => new Http404Error(`No user ${id}`);
    },
  },
  'A class straight from subclass, with props': {
    async load() {
      const { Http404Error } = await core();
      const UserNotFound = Http404Error.subclass('UserNotFound', { message: 'No user' });
      return (id) => new UserNotFound(`No user ${id}`, { props: { id } });
    },
  },
  'A class of your own, with props': {
    async load() {
      const { Http404Error } = await core();
      class UserNotFound extends Http404Error.subclass('UserNotFound', { message: 'No user' }) {}
      return (id) => new UserNotFound(`No user ${id}`, { props: { id } });
    },
  },
  'A class of your own, with a cause': {
    async load() {
      const { Http404Error } = await core();
      class UserNotFound extends Http404Error.subclass('UserNotFound', { message: 'No user' }) {}
      return (id) => new UserNotFound(`No user ${id}`, { cause });
    },
  },
  'A class of your own, without frames': {
    hasFrames: false,
    async load() {
      const { Http404Error } = await core();
      const options = { captureStackTrace: false };
      class UserNotFound extends Http404Error.subclass('UserNotFound', options) {}
      return (id) => new UserNotFound(`No user ${id}`);
    },
  },
  "Nest's NotFoundException": {
    async load() {
      const { NotFoundException } = await import('@nestjs/common');
      return (id) => new NotFoundException(`No user ${id}`);
    },
  },
  'modern-errors, with props': {
    async load() {
      const { default: ModernError } = await import('modern-errors');
      const UserNotFound = ModernError.subclass('UserNotFoundError');
      return (id) => new UserNotFound(`No user ${id}`, { props: { id } });
    },
  },
};
