const base = document.querySelector('base');
if (!base) throw new Error('index.html has no <base> element.');

/**
 * The console's own address, with a final slash. Portero writes it into the page relative to the address that was
 * opened, as it does not know a proxy's prefix.
 */
export const ROOT = new URL(base.href);

// Made absolute, it stays right wherever the router goes next.
base.href = ROOT.href;
