import { translated } from '../language/languages';

export const email = translated(
  {
    verified: 'Verified',
    notVerified: 'Not verified',
    sendLink: 'Send a verification link',
    linkSent: (address: string) => `A link to verify ${address} is on its way.`,
    linkNotSent: 'The link to verify your email was not sent.',
    verifyTitle: 'Verify your email',
    verifyHelp: 'Go on only if you gave this address to an account of your own.',
    verify: 'Verify my email',
    verifiedTitle: 'Your email is verified',
    verifiedHelp: 'You can close this page.',
  },
  {
    es: {
      verified: 'Verificado',
      notVerified: 'Sin verificar',
      sendLink: 'Enviar enlace de verificación',
      linkSent: (address) => `Recibirás un enlace para verificar ${address}.`,
      linkNotSent: 'No se ha enviado el enlace para verificar tu correo.',
      verifyTitle: 'Verifica tu correo',
      verifyHelp: 'Continúa solo si has puesto esta dirección en una cuenta tuya.',
      verify: 'Verificar mi correo',
      verifiedTitle: 'Tu correo está verificado',
      verifiedHelp: 'Ya puedes cerrar esta página.',
    },
  },
);
