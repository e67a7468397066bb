import * as z from 'zod';
import { choice, fields, text } from '../values/fields';

export const iconSet = choice(['dashboard', 'simple', 'lucide', 'material', 'custom']);

export const iconUploadSchema = fields({ name: text(255).default(''), data: z.base64('must be a file in base64') });
