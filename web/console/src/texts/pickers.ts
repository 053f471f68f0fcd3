import { translated } from '../language/languages';

export const pickers = translated(
  {
    choices: (field: string) => `Choices for ${field}`,
    clear: (field: string) => `Clear ${field}`,
    loading: 'Loading…',
    more: 'There are more. Type to narrow the list.',
    noMatch: 'Nothing matches.',
    free: 'What you type is used as it is.',
    empty: 'There is nothing to choose.',
    partial: 'You may not see the whole list. For another, type its code.',
    chooseCompany: 'Choose a company from the list, or type its number.',
  },
  {
    es: {
      choices: (field) => `Opciones de ${field}`,
      clear: (field) => `Vaciar ${field}`,
      loading: 'Cargando…',
      more: 'Hay más. Escribe para acotar la lista.',
      noMatch: 'Nada coincide.',
      free: 'Se usará lo que escribas.',
      empty: 'No hay nada que elegir.',
      partial: 'No puedes ver la lista completa. Para otro valor, escribe su código.',
      chooseCompany: 'Elige una empresa de la lista o escribe su número.',
    },
  },
);
