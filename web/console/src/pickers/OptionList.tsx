import { Check } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useRef } from 'react';
import { describeError } from '../api/errors';
import { useTexts } from '../texts';
import { Message } from '../ui/Message';
import type { Choices, Option } from './choices';

interface Props {
  id: string;
  label: string;
  anchor: RefObject<HTMLElement | null>;
  choices: Choices;
  shown: Option[];
  hasMore: boolean;
  free?: boolean;
  active: number;
  selected: string;
  onChoose: (option: Option) => void;
  onNearEnd: () => void;
}

/** Fixed to the window, where a dialog's edge cannot cut it, on the side of the field that has room. */
function place(popup: HTMLElement, anchor: HTMLElement): void {
  const { top, bottom, left, width } = anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const below = (visualViewport ? visualViewport.offsetTop + visualViewport.height : clientHeight) - bottom;
  const upward = below < 200 && top > below;
  const wide = Math.min(Math.max(width, 272), clientWidth - 16);
  Object.assign(popup.style, {
    top: upward ? 'auto' : `${bottom + 4}px`,
    bottom: upward ? `${clientHeight - top + 4}px` : 'auto',
    left: `${Math.min(left, clientWidth - wide - 8)}px`,
    width: `${wide}px`,
    maxHeight: `${Math.min(304, (upward ? top : below) - 12)}px`,
  });
}

export function OptionList({
  id,
  label,
  anchor,
  choices,
  shown,
  hasMore,
  free,
  active,
  selected,
  onChoose,
  onNearEnd,
}: Props): ReactNode {
  const t = useTexts();
  const popup = useRef<HTMLDivElement>(null);
  const follow = (): void => {
    if (popup.current && anchor.current) place(popup.current, anchor.current);
  };
  useLayoutEffect(() => {
    follow();
    addEventListener('scroll', follow, true);
    visualViewport?.addEventListener('resize', follow);
    return () => {
      removeEventListener('scroll', follow, true);
      visualViewport?.removeEventListener('resize', follow);
    };
  });
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);

  function status(): ReactNode {
    if (choices.error) return <Message problem={describeError(choices.error)} />;
    if (choices.loading) return t.pickers.loading;
    if (choices.partial) return t.pickers.partial;
    if (hasMore) return t.pickers.more;
    if (shown.length > 0) return null;
    if (free) return t.pickers.free;
    return choices.options.length === 0 ? t.pickers.empty : t.pickers.noMatch;
  }

  return (
    // The focus stays in the field, which would close the list on losing it.
    <div ref={popup} className="options" onMouseDown={(event) => event.preventDefault()}>
      {shown.length > 0 && (
        <ul
          id={id}
          role="listbox"
          tabIndex={-1}
          aria-label={t.pickers.choices(label)}
          onScroll={({ currentTarget: list }) => {
            if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) onNearEnd();
          }}
        >
          {shown.map((option, index) => (
            <li
              key={option.value}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => onChoose(option)}
            >
              <span className="grow">
                {option.label} {option.note !== option.label && <small>{option.note}</small>}
              </span>
              {option.value === selected && <Check />}
            </li>
          ))}
        </ul>
      )}
      <small role="status">{status()}</small>
    </div>
  );
}
