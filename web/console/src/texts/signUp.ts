import { translated } from '../language/languages';

export const signUp = translated(
  {
    title: 'Create an account',
    emailHint: 'The link in the mail leads to the next step.',
    shut: 'Sign-up is closed here. Ask an administrator for an account.',
    mailSent: (email: string) => `A mail is on its way to ${email}. It says how to go on.`,
    finishTitle: 'Finish your account',
    nickHint: 'Optional: you can sign in with your email. It cannot be changed later.',
    nickHasAt: 'Choose a nick without an @, or leave it empty.',
    create: 'Create account',
  },
  {
    es: {
      title: 'Crear una cuenta',
      emailHint: 'El enlace del mensaje lleva al paso siguiente.',
      shut: 'El registro está cerrado. Pide una cuenta a un administrador.',
      mailSent: (email) => `Recibirás un mensaje en ${email} que explica cómo seguir.`,
      finishTitle: 'Completa tu cuenta',
      nickHint: 'Opcional: puedes iniciar sesión con tu correo. No se puede cambiar después.',
      nickHasAt: 'Elige un nombre de usuario sin @, o déjalo vacío.',
      create: 'Crear cuenta',
    },
  },
);
