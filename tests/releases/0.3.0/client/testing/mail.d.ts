export interface Mail {
    to: string;
    subject: string;
    text: string;
    html: string | undefined;
    link: string | undefined;
    token: string | undefined;
    code: string | undefined;
}
export declare function parseMail(to: string, lines: string[]): Mail;
