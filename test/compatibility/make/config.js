import unitTests from '../../../vitest.config.js';

export default { test: { ...unitTests.test, include: ['test/compatibility/make/make.js'], testTimeout: 600_000 } };
