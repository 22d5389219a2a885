"use strict";

function colorAt(image, x, y) {
  const pixel = new OffscreenCanvas(1, 1).getContext("2d");
  pixel.drawImage(image, -x, -y);
  return [...pixel.getImageData(0, 0, 1, 1).data];
}

function drawLens(canvas, image, x, y, zoom) {
  const pen = canvas.getContext("2d");
  const left = Math.round((canvas.width - zoom) / 2);
  const top = Math.round((canvas.height - zoom) / 2);
  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(
    image, left - x * zoom, top - y * zoom, image.naturalWidth * zoom, image.naturalHeight * zoom);
  for (const [color, gap] of [["white", 0.5], ["black", 1.5]]) {
    pen.strokeStyle = color;
    pen.strokeRect(left - gap, top - gap, zoom + 2 * gap, zoom + 2 * gap);
  }
}

function drawWipe(canvas, first, second, percent) {
  const pen = canvas.getContext("2d");
  const divider = Math.round((canvas.width * percent) / 100);
  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(second, 0, 0);
  pen.clearRect(0, 0, divider, canvas.height);
  pen.drawImage(first, 0, 0, divider, canvas.height, 0, 0, divider, canvas.height);
}

function setUp(section) {
  const images = [...section.querySelectorAll(".pictures img")];
  const [first, second, heat] = images;
  const lenses = section.querySelectorAll(".lenses canvas");
  const readouts = section.querySelectorAll("output");
  const wipe = section.querySelector(".wipe canvas");
  const input = (name) => section.querySelector(`[name=${name}]`);

  function draw() {
    if (!section.open) return;
    const [x, y, zoom] = ["x", "y", "zoom"].map((name) => Math.floor(input(name).value));
    images.forEach((image, i) => drawLens(lenses[i], image, x, y, zoom));
    const [a, b] = [colorAt(first, x, y), colorAt(second, x, y)];
    readouts[0].textContent = `RGBA ${a.join(" ")}`;
    readouts[1].textContent = `RGBA ${b.join(" ")}`;
    readouts[2].textContent = `difference ${a.map((value, i) => b[i] - value).join(" ")}`;
    [wipe.width, wipe.height] = [heat.naturalWidth, heat.naturalHeight];
    drawWipe(wipe, first, second, input("wipe").value);
    for (const view of [...images, wipe]) {
      view.classList.toggle("shrunk", view.clientWidth < heat.naturalWidth);
    }
  }

  function pick(event) {
    if (!event.buttons) return;
    event.preventDefault(); // or the browser drags the picture
    const image = event.target;
    const box = image.getBoundingClientRect();
    input("x").value = Math.floor(((event.clientX - box.left) / box.width) * image.naturalWidth);
    input("y").value = Math.floor(((event.clientY - box.top) / box.height) * image.naturalHeight);
    draw();
  }

  Object.assign(input("x"), { value: section.dataset.x, max: heat.naturalWidth - 1 });
  Object.assign(input("y"), { value: section.dataset.y, max: heat.naturalHeight - 1 });
  for (const image of images) image.onmousedown = image.onmousemove = pick;
  section.oninput = section.ontoggle = draw;
  draw();
}

addEventListener("load", () => document.querySelectorAll(".case").forEach(setUp));
