import { de, type Language } from 'nestjs-needs/locales';

/** The package's own German, and that of this app's errors. */
export const german: Language = {
  ...de,
  errors: {
    UserNotFound: {
      message: 'Diesen Benutzer gibt es nicht',
      response: 'Prüfen Sie die ID, oder suchen Sie unter /users.',
    },
    NoAvatar: {
      message: 'Dieser Benutzer hat kein Profilbild',
      response: 'Laden Sie mit PUT eines hoch.',
    },
    UsernameTaken: {
      message: 'Dieser Benutzername ist vergeben',
      response: 'Wählen Sie einen anderen.',
    },
    EmailTaken: {
      message: 'Zu dieser E-Mail-Adresse gibt es schon ein Konto',
      response: 'Stellen Sie das Konto wieder her, oder verwenden Sie eine andere Adresse.',
    },
  },
};
