import { translated } from '../language/languages';

export const firstSteps = translated(
  {
    title: 'First steps',
    lead: 'After these three, your app can ask Portero what a user may do.',
    hide: 'Hide',
    done: 'Done',
    page: {
      title: 'Name a page',
      help: 'A page is a screen or a feature of your app, such as its invoices.',
      action: 'New page',
    },
    role: {
      title: 'Grant it to a role',
      help: 'A role says which pages its members may open, and what they may do there.',
      action: 'New role',
    },
    user: {
      title: 'Give the role to a user',
      help: 'Set their password, or invite them with a link.',
      action: 'New user',
    },
    codeHint: 'Such as sales.',
    pageHint: 'More pages can be added later.',
    havePolicy: 'Are your pages and roles in a file already?',
    applyPolicy: 'Apply a policy file',
  },
  {
    es: {
      title: 'Primeros pasos',
      lead: 'Tras estos tres, tu aplicación podrá preguntar a Portero qué puede hacer un usuario.',
      hide: 'Ocultar',
      done: 'Hecho',
      page: {
        title: 'Define una página',
        help: 'Una página es una pantalla o una función de tu aplicación, como sus facturas.',
        action: 'Nueva página',
      },
      role: {
        title: 'Concédela a un rol',
        help: 'Un rol dice qué páginas pueden abrir sus miembros y qué pueden hacer en ellas.',
        action: 'Nuevo rol',
      },
      user: {
        title: 'Da el rol a un usuario',
        help: 'Ponle una contraseña o invítale con un enlace.',
        action: 'Nuevo usuario',
      },
      codeHint: 'Por ejemplo, ventas.',
      pageHint: 'Podrás añadir más páginas después.',
      havePolicy: '¿Ya tienes las páginas y los roles en un archivo?',
      applyPolicy: 'Aplica un archivo de política',
    },
  },
);
