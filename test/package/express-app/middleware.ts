import { scheme } from 'nestjs-needs/core';
import { errorHandler, needs } from 'nestjs-needs/express';
import { de } from 'nestjs-needs/locales';

export const paging = needs().query(scheme({ page: 'int 1..' }));
export const answer = errorHandler({ title: 'Orders', languages: { de }, language: () => 'de' });
