import { definePlugin, Stage, system } from '@orrery/app';
import { key } from '@orrery/containers';
import { query } from '@orrery/ecs';
import { Ball, FIELD } from './game.js';

const Pen = key<CanvasRenderingContext2D>('Pen');

const draw = system('draw', { pen: Pen, balls: query({ ball: Ball }) }, ({ pen, balls }) => {
  pen.clearRect(0, 0, FIELD.width, FIELD.height);
  pen.fillStyle = '#7cc6fe';
  for (const { ball } of balls) {
    pen.beginPath();
    pen.arc(ball.x, ball.y, ball.radius, 0, 2 * Math.PI);
    pen.fill();
  }
});

/** Draws the game on a canvas. */
export const viewPlugin = definePlugin({
  name: 'view',
  build(app, { canvas }: { canvas: HTMLCanvasElement }) {
    canvas.width = FIELD.width;
    canvas.height = FIELD.height;
    app.insertResource(Pen, canvas.getContext('2d')!).addSystems(Stage.PostUpdate, draw);
  },
});
