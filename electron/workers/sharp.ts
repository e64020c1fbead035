import sharp from 'sharp';

// The pool has a worker for each core, and no picture is read twice.
sharp.concurrency(1);
sharp.cache(false);

export { sharp };
