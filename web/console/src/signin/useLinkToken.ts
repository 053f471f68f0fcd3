import { useLocation } from 'react-router';

/** A mailed link ends in `#TOKEN`: a fragment reaches neither a server's log nor a Referer header. */
export function useLinkToken(): string {
  return useLocation().hash.slice(1);
}
