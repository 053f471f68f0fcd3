import type { ReactNode } from 'react';

export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src="logo.svg" alt="" /> Portero
    </span>
  );
}
